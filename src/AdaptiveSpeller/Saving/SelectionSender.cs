using System.Net;
using System.Net.Sockets;
using System.Text;
using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Lab;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Settings;

namespace AdaptiveSpeller.Saving;

/// <summary>Sends each selection to <c>DestinationAddress</c> as P3Speller does: one line in one UDP datagram.</summary>
internal sealed class SelectionSender(IPEndPoint destination, IOperator output)
{
    private const string Parameter = "DestinationAddress";

    private bool hasWarned;

    public static IPEndPoint? ReadAddress(Preflight preflight) => UdpAddress.Read(preflight, Parameter);

    /// <summary>The change to the text, as backspaces and letters, and then the key's other commands.</summary>
    public static string Entered(Selection selection)
    {
        // A receiver must not take the person's text for a command.
        var added = EntryPart.Parse(selection.Change.Added).Select(part => part.Command is null ? part.Text : $"‹{part.Text[1..^1]}›");
        var commands = selection.Key.Steps.Where(step => step.Action > KeyAction.Undo).Select(step => step.Text);
        string entered = string.Concat([.. Enumerable.Repeat("<BS>", selection.Change.Removed), .. added, .. commands]);
        return string.Concat(entered.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? ' ' : c));
    }

    public void Send(Selection selection)
    {
        try
        {
            using var socket = new Socket(destination.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
            socket.SendTo(Encoding.UTF8.GetBytes($"P3Speller_Output {Entered(selection)}\n"), destination);
        }
        catch (SocketException fault)
        {
            if (!hasWarned)
            {
                output.Warn($"A selection could not be sent to {Parameter} {destination} ({fault.Message}). Writing goes on.");
            }

            hasWarned = true;
        }
    }
}
