namespace BciModule.Bci2000.Modules;

/// <summary>A fault that ended a module, and of which the Operator was told, so that its user has seen the message.</summary>
/// <param name="message">What the Operator was told.</param>
/// <param name="cause">The fault itself.</param>
public sealed class ReportedException(string message, Exception cause) : IOException(message, cause);
