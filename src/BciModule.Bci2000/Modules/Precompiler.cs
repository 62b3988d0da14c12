using System.Reflection;
using System.Runtime.CompilerServices;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>Compiles this library's share of the block path ahead of the first block, which would otherwise wait for it.</summary>
internal static class Precompiler
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static void CompileBlockPath()
    {
        Type[] types =
        [
            typeof(FilterHost), typeof(BlockPump), typeof(FilterPump), typeof(TaskPump), typeof(BlockTiming), typeof(OperatorOutbox),
            typeof(Message), typeof(MessageWriter), typeof(Signal), typeof(StateBlock), typeof(StateField),
        ];
        foreach (var method in types.SelectMany(type => type.GetMethods(Declared)).Where(method => !method.IsAbstract))
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }
}
