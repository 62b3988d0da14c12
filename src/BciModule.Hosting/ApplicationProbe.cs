using System.Buffers;
using System.ComponentModel;
using System.Diagnostics;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Hosting;

/// <summary>
/// Asks an application's executable what it publishes and what it would say at Set Config, without an Operator. The two processes
/// exchange BCI2000's messages over standard input and output, so the one that asks needs none of the other's libraries.
/// </summary>
public sealed class ApplicationProbe : IDisposable
{
    /// <summary>The command line on which an executable calls <see cref="Answer"/>.</summary>
    public const string Flag = "--Preflight";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Process process;
    private readonly MessageReader reader;
    private readonly Timer deadline;
    private readonly string executable;

    /// <summary>Starts the executable, and reads what it publishes.</summary>
    /// <exception cref="BadInputException">It cannot be started, or does not answer.</exception>
    public ApplicationProbe(string executable)
    {
        this.executable = executable;
        try
        {
            process = Process.Start(
                new ProcessStartInfo(executable, Flag) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        }
        catch (Win32Exception fault)
        {
            throw new BadInputException($"{executable} cannot be started. Install both programs again, into one folder.", fault);
        }

        reader = new MessageReader(process.StandardOutput.BaseStream);
        deadline = new Timer(_ => process.Kill(), null, Patience, Timeout.InfiniteTimeSpan);
        try
        {
            (Parameters, States) = ReadSystem(reader) ?? throw Silence();
        }
        catch (BadInputException)
        {
            Dispose();
            throw;
        }
    }

    public ParameterSet Parameters { get; }

    public IReadOnlyList<StateDefinition> States { get; }

    /// <summary>The executable's side: publishes, reads one Set Config, and sends what <paramref name="check"/> finds in it.</summary>
    public static int Answer(IEnumerable<Parameter> parameters, IEnumerable<StateDefinition> states, Action<Preflight> check)
    {
        using var output = Console.OpenStandardOutput();
        using var input = new MessageReader(Console.OpenStandardInput());
        Send(output, writer => WriteSystem(writer, parameters, states));
        if (ReadSystem(input) is var (settings, placed) && input.TryRead(out var properties))
        {
            var preflight = Preflight.ForApplication(settings, new(placed), properties.ToProperties());
            check(preflight);
            Send(output, writer =>
            {
                preflight.Errors.ToList().ForEach(error => writer.WriteStatus(StatusCode.BadSettings, error));
                preflight.Warnings.ToList().ForEach(warning => writer.WriteStatus(StatusCode.Warning, warning));
                writer.WriteCommand(MessageWriter.EndOfState);
            });
        }

        return ExitCode.Done;
    }

    /// <summary>Adds to a Set Config what the application says of it, unless that has been said. Call it once.</summary>
    /// <param name="preflight">The settings, and where faults go.</param>
    /// <param name="input">The signal that the application would get.</param>
    /// <exception cref="BadInputException">The executable does not answer.</exception>
    public void Check(Preflight preflight, SignalProperties input)
    {
        Send(process.StandardInput.BaseStream, writer =>
        {
            WriteSystem(writer, preflight.Parameters, preflight.States.Definitions);
            writer.WriteProperties(input);
        });
        while ((reader.TryRead(out var message) ? message : throw Silence()) is { Kind: MessageKind.Status, Text: var status })
        {
            string text = status.Split(": ", 2)[^1];
            if (!preflight.Errors.Concat(preflight.Warnings).Contains(text))
            {
                (status.StartsWith('4') ? preflight.Fail : (Action<string>)preflight.Warn)(text);
            }
        }
    }

    public void Dispose()
    {
        deadline.Dispose();
        process.Kill();
        process.WaitForExit();
        reader.Dispose();
        process.Dispose();
    }

    private static void Send(Stream stream, Action<IBufferWriter<byte>> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        write(buffer);
        stream.Write(buffer.WrittenSpan);
        stream.Flush();
    }

    private static void WriteSystem(IBufferWriter<byte> writer, IEnumerable<Parameter> parameters, IEnumerable<StateDefinition> states)
    {
        writer.WriteParameters(parameters);
        writer.WriteStates(states);
    }

    private static (ParameterSet Parameters, List<StateDefinition> States)? ReadSystem(MessageReader reader)
    {
        (ParameterSet Parameters, List<StateDefinition> States) system = ([], []);
        while (reader.TryRead(out var message))
        {
            switch (message.Kind)
            {
                case MessageKind.Parameter:
                    system.Parameters.Add(Parameter.Parse(message.Text));
                    break;
                case MessageKind.State:
                    system.States.Add(message.ToState());
                    break;
                case MessageKind.Command when message.Text == MessageWriter.EndOfState:
                    return system;
            }
        }

        return null;
    }

    private BadInputException Silence() => new($"{executable} did not answer. Install both programs again, from one release.");
}
