using System.Net;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>The parameters that a module publishes: the processor's, the command line's, and those that describe the module.</summary>
internal static class Publication
{
    public static ParameterSet Of(ISignalProcessor processor, string name, ModuleOptions options, IPEndPoint listening)
    {
        var parameters = new ParameterSet(processor.Parameters);
        foreach (var (option, value) in options.Overrides)
        {
            parameters.Add(parameters[option]?.WithText(value) ?? Parameter.Scalar("System:Command Line Arguments", $"/{option}", value));
        }

        const string connections = "System:Core Connections", configuration = "System:Configuration";
        string version = processor.GetType().Assembly.GetName().Version?.ToString(3) ?? "";
        Parameter[] system =
        [
            Parameter.Scalar("System", "/ModuleName", "SignalProcessing"),
            Parameter.Scalar("System", "/ListeningAddress", $"{listening}"),
            Parameter.Scalar(connections, "/OperatorAddress", $"{options.Operator.Host}:{options.Operator.Port}"),
            Parameter.Scalar(connections, "/OperatorIP", options.Operator.Host),
            Parameter.Scalar(connections, "/SignalProcessingIP", $"{listening.Address}"),
            Parameter.Scalar(connections, "/SignalProcessingPort", $"{listening.Port}"),
            Parameter.Matrix("System:Version", "/SignalProcessingVersion", new(1), [name, version, MessageWriter.ProtocolVersion])
                with { Rows = new(["Framework", "Revision", "Protocol"]) },
            Parameter.Matrix(configuration, "/SignalProcessingFilterChain", new(["Filter Name", "Position String"]), [name, "2.A"]),
            Parameter.Matrix(configuration, "/Filters", new(1), [$"/{name}"]),
        ];
        return new ParameterSet([.. parameters, .. system.Select(parameter => parameter with { Comment = "(readonly)" })]);
    }
}
