namespace BciModule.Decoding.Tests;

public sealed class ElectrodesTests
{
    [TestCase("t3 T4 T5 T6", "P8 P7 T8 T7", new[] { 3, 2, 1, 0 })]
    [TestCase("EEG_Cz-Ref Pz.. Oz", "pz CZ", new[] { 1, 0, -1 })]
    [TestCase("T3 T7", "T7", new[] { -1, 0 })]
    [TestCase("T3 T7", "T7 T3", new[] { 1, 0 })]
    [TestCase("Cz-Pz EEG_1", "Cz 1", new[] { -1, -1 })]
    public void EachChannelFindsItsOwnElectrode(string names, string known, int[] places) =>
        Assert.That(Electrodes.Match(names.Split(' '), known.Split(' ')), Is.EqualTo(places));

    [TestCase("Pz", true)]
    [TestCase("Fz Cz Pz Oz O1 O2 P3 P4 C3 C4", true)]
    [TestCase("Fz Cz Pz O1", true)]
    [TestCase("Fz Cz O1", false)]
    public void AProfileServesWhileMostOfItIsThere(string signal, bool serves) =>
        Assert.That(Electrodes.CanServe(["Fz", "Cz", "Pz", "Oz"], signal.Split(' ')), Is.EqualTo(serves));
}
