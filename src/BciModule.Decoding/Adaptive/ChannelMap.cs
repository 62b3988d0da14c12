namespace BciModule.Decoding.Adaptive;

/// <summary>Moves arrays between two lists of channels.</summary>
internal static class ChannelMap
{
    /// <summary>Frames whose channel i is channel <paramref name="sources"/>[i] of these; NaN where that is negative.</summary>
    public static float[] Frames(float[] frames, int channels, IReadOnlyList<int> sources) =>
        [.. Enumerable.Range(0, frames.Length / channels).SelectMany(t =>
            sources.Select(c => c < 0 ? float.NaN : frames[(t * channels) + c]))];

    /// <summary>The same for both dimensions of a run of square matrices.</summary>
    public static float[] Matrices(float[] matrices, int channels, IReadOnlyList<int> sources) =>
        Frames([.. matrices.Chunk(channels * channels).SelectMany(matrix => sources.SelectMany(
            row => row < 0 ? AdaptiveMemory.Unknown(channels) : matrix[(row * channels)..((row + 1) * channels)]))], channels, sources);

    /// <summary>The sources that undo a selection from this many channels.</summary>
    public static int[] Inverse(int[] selection, int channels) =>
        [.. Enumerable.Range(0, channels).Select(c => Array.IndexOf(selection, c))];
}
