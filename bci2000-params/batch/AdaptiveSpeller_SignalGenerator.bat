#! ../prog/BCI2000Shell
@cls & ..\prog\BCI2000Shell %0 %* #! && exit /b 0 || exit /b 1
# Copy spelling with chosen flashes and six words on offer.
# Needs no amplifier. Press Set Config, then Start.
# The screen flashes, which can harm people with photosensitive epilepsy.
Change directory $BCI2000LAUNCHDIR
Show window
Set title ${Extract file base $0}
Reset system
Startup system localhost
Start executable SignalGenerator --local
Start executable AdaptiveP3 --local
Start executable AdaptiveSpeller --local
Wait for Connected
Load parameterfile "../parms/AdaptiveSpeller/writing.prm"
Load parameterfile "../parms/AdaptiveSpeller/generator.prm"
