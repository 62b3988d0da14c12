using System.Net;
using System.Net.Sockets;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>The sockets of an Operator and two neighbours on loopback, round a module that has published.</summary>
/// <remarks>The neighbours are named as signal processing sees them.</remarks>
internal sealed class FakeLab : IDisposable
{
    private readonly TcpListener operatorPort = new(IPAddress.Loopback, 0);
    private readonly TcpListener applicationPort = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly Task module;
    private Peer? source;
    private Peer? application;

    /// <param name="run">Runs the module, given the Operator's address.</param>
    /// <param name="greets">Whether the Operator speaks first, as all do since release 3.0.</param>
    public FakeLab(Action<string, CancellationToken> run, bool greets = true)
    {
        operatorPort.Start();
        applicationPort.Start();
        module = Task.Factory.StartNew(() => run($"{operatorPort.LocalEndpoint}", stop.Token), TaskCreationOptions.LongRunning);
        Operator = Accept(operatorPort);
        Operator.Send(greets ? Packet.Of(MessageKind.State, "Running 1 0 0 0\r\n").Bytes : []);
        Operator.Expect(StatusCode.Log);
        Published = new(Operator.Received.Where(p => p.Kind == MessageKind.Parameter).Select(p => Parameter.Parse(p.Text)));
    }

    public Peer Operator { get; }

    public ParameterSet Published { get; }

    public IPEndPoint ApplicationAddress => (IPEndPoint)applicationPort.LocalEndpoint;

    /// <summary>Connects when first used.</summary>
    public Peer Source
    {
        get
        {
            if (source is null)
            {
                var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                socket.Connect(IPAddress.Loopback, IPEndPoint.Parse(Published.Text("ListeningAddress")).Port);
                source = new Peer(socket);
            }

            return source;
        }
    }

    /// <summary>Accepts the module when first used.</summary>
    public Peer Application => application ??= Accept(applicationPort);

    public void Cancel() => stop.Cancel();

    /// <summary>Waits for the module to end, and returns what it threw.</summary>
    public Exception? End() =>
        Task.WaitAny([module], Peer.Timeout) == 0 ? module.Exception?.InnerException : throw new TimeoutException("The module hangs.");

    public void Dispose()
    {
        stop.Cancel();
        End();
        Operator.Dispose();
        source?.Dispose();
        application?.Dispose();
        operatorPort.Dispose();
        applicationPort.Dispose();
        stop.Dispose();
    }

    private static Peer Accept(TcpListener port) => port.Server.Poll(Peer.Timeout, SelectMode.SelectRead)
        ? new(port.AcceptSocket())
        : throw new TimeoutException("No module connected.");
}
