using System.Net;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>The parameters that a module publishes: its own, the command line's, and those that describe the module.</summary>
internal static class Publication
{
    public static ParameterSet Of(ModuleDescription module, ModuleOptions options, IPEndPoint listening, bool negotiates)
    {
        // A leading slash keeps an option apart from another module's parameter. Old Operators take it for part of the name.
        string root = negotiates ? "/" : "";
        var parameters = new ParameterSet(module.Parameters);
        foreach (var (option, value) in options.Overrides)
        {
            parameters.Add(
                parameters[option]?.WithText(value) ?? Parameter.Scalar("System:Command Line Arguments", root + option, value));
        }

        const string connections = "System:Core Connections", configuration = "System:Configuration";
        string name = module.Name, role = $"{module.Place.Role}", version = module.Version?.ToString(3) ?? "";

        // Some Operators take the first names that end in IP and Port for the module's address.
        Parameter[] system =
        [
            Parameter.Scalar("System", "ModuleName", role),
            Parameter.Scalar("System", "ListeningAddress", $"{listening}"),
            Parameter.Scalar(connections, $"{role}IP", $"{listening.Address}"),
            Parameter.Scalar(connections, $"{role}Port", $"{listening.Port}"),
            Parameter.Scalar(connections, "OperatorAddress", $"{options.Operator.Host}:{options.Operator.Port}"),
            Parameter.Scalar(connections, "OperatorIP", options.Operator.Host),
            Parameter.Matrix("System:Version", $"{role}Version", new(1), [name, version, MessageWriter.ProtocolVersion])
                with { Rows = new(["Framework", "Revision", "Protocol"]) },
            Parameter.Matrix(configuration, $"{role}FilterChain", new(["Filter Name", "Position String"]), [name, module.Place.Position]),
            Parameter.Matrix(configuration, "Filters", new(1), [$"/{name}"]),
        ];
        var described = new ParameterSet(system.Select(parameter => parameter with { Comment = "(readonly)" }));
        return new ParameterSet([.. described, .. parameters.Where(parameter => described[parameter.Name] is null)]);
    }
}
