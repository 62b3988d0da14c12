#! ../prog/BCI2000Shell
@cls & ..\prog\BCI2000Shell %0 %* #! && exit /b 0 || exit /b 1
# Copy spelling with the adaptive decoder and 15 sequences a letter.
# Needs no amplifier. Press Set Config, then Start.
Change directory $BCI2000LAUNCHDIR
Show window
Set title ${Extract file base $0}
Reset system
Startup system localhost
Start executable SignalGenerator --local
Start executable AdaptiveP3 --local
Start executable P3Speller --local
Wait for Connected
Load parameterfile "../parms/AdaptiveP3/paper-setup.prm"
Load parameterfile "../parms/AdaptiveP3/signal-generator.prm"
