using AdaptiveSpeller.Demo;
using AdaptiveSpeller.Showing;
using BciModule.Benchmarks;
using BciModule.Rig.Simulation;
using BciModule.Speller.Profiles;

namespace AdaptiveSpeller.Tests.Demo;

/// <summary>Both modules, and a simulated person who reads, rests their gaze, blinks or goes away.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class SelfPacedTests
{
    [TestCase(Meanwhile.BlinksAfterFlashes, false)]
    [TestCase(Meanwhile.BlinksAfterOneKey, false)]
    [TestCase(Meanwhile.GazeOnDelete, false)]
    [TestCase(Meanwhile.LooseElectrode, false)]
    [TestCase(Meanwhile.LaterResponse, false)]
    [TestCase(Meanwhile.ReversedChannels, true)]
    public void WhatIsNoResponseCostsNeitherTextNorProfileNorTheWayBack(Meanwhile kind, bool needsCalibration)
    {
        var absence = Absence.Run(new SimulatedPerson(), kind, writing: 120, away: 130, seed: 1);
        Assert.That((absence.Strays <= 1, absence.Wakings, absence.HasUnlearned), Is.EqualTo((true, 0, false)));
        Assert.That(absence.Return.Writing, Is.AtMost(needsCalibration ? 240 : 180));
        Assert.That(absence.Cues.Back > 0, Is.EqualTo(needsCalibration));
    }

    [Test]
    public void EveryDecoderWaitsForASlowWriter([Values("1", "2", "3")] string decoder)
    {
        var plan = new DemoPlan(new NoDevices(), [], [("ShowWindow", "0"), ("Decoder", decoder), ("CalibrationText", "GOAT")], 1)
        {
            Writer = WriterKind.Slow,
            Limit = TimeSpan.FromMinutes(6),
        };
        using var lab = plan.Open(new SimulatedPerson());
        Assert.That(plan.Copy(lab, "", "THANK YOU").Text, Is.EqualTo("Thank you"));
    }

    [Test]
    public void AGazeThatRestsOnALikelyKeyDoesNotSelectItUntilThePersonCounts()
    {
        using var lab = new SpellerLab(new SimulatedPerson(), new NoDevices());
        var (selections, now) = (new List<double>(), 0.0);
        lab.Copy("I AM HERE NOW AND SO IS SHE");
        lab.Ring.IsCounting = () => now is < 80 or > 105;
        lab.Ring.SetConfig();
        lab.Ring.Run(new() { StopAfter = TimeSpan.FromSeconds(130), Answered = See });
        Assert.That(selections, Has.None.InRange(82, 105).And.Some.GreaterThan(105));

        void See(SimulatedBlock block) =>
            selections.AddRange((now = block.Seconds) > 0 && block["SelectedTarget"] > 0 ? [now] : []);
    }

    [Test]
    public void NeitherModuleAllocatesWhileARoundFlashesNorInStandby()
    {
        using var lab = new SpellerLab(new SimulatedPerson(), new NoDevices());
        var usual = lab.Ring.Gaze;
        (long Before, bool WasFlashing, long Bytes, int InStandby) seen = default;
        lab.Copy("I AM HERE NOW AND SO IS SHE BUT THE NURSE HAS GONE HOME");
        lab.Ring.Gaze = block => block.Seconds < 100 ? usual(block) : null;
        lab.Ring.SetConfig();
        lab.Ring.Run(new()
        {
            StopAfter = TimeSpan.FromSeconds(200),
            Alter = _ => seen.Before = GC.GetAllocatedBytesForCurrentThread(),
            Answered = block =>
            {
                long bytes = GC.GetAllocatedBytesForCurrentThread() - seen.Before;
                bool isFlashing = block["PhaseInSequence"] == 2 && block.Seconds > 70;
                seen = (0, isFlashing, seen.Bytes + (isFlashing && seen.WasFlashing ? bytes : 0), seen.InStandby + (int)block["Standby"]);
            },
        });
        Assert.That((seen.Bytes, seen.InStandby > 0), Is.EqualTo((0L, true)));
    }

    [Test]
    public void HowSoonThePersonStartsIsLearnedAndKept()
    {
        using var folder = new TemporaryFolder();
        Assert.That(StartsWithinASecond(WriterKind.Instant), Is.GreaterThan(0.5));
        Assert.That(StartsWithinASecond(WriterKind.Slow), Is.LessThan(0.2));

        double StartsWithinASecond(WriterKind kind)
        {
            string path = folder[$"{kind}.profile"];
            var plan = new DemoPlan(new NoDevices(), [], [("ShowWindow", "0"), ("ProfileFile", path)], 1) { Writer = kind };
            using (var lab = plan.Open(new SimulatedPerson()))
            {
                plan.Copy(lab, "", "PLEASE MOVE MY LEFT ARM UP A BIT AND FIX THE PILLOW");
            }

            return ProfileFile.ReadProfile(path).Pace!.Starts(-1, 1);
        }
    }

    [Test]
    public void SomeoneWhoBlinksAtTheirKeyOnPurposeCanWrite()
    {
        using var lab = new SpellerLab(new SimulatedPerson { Attention = 0 }, new NoDevices());
        var blinks = new List<double>();
        lab.Copy("THANK YOU");
        lab.Ring.SetConfig();
        lab.Ring.Run(new() { StopAfter = TimeSpan.FromMinutes(4), Alter = Blink });
        Assert.That(lab.Speller.Text, Is.EqualTo("Thank you"));

        void Blink(SimulatedBlock block)
        {
            blinks.AddRange(block["StimulusBegin"] > 0 && block["StimulusType"] > 0 ? [block.Seconds + 0.16] : []);
            blinks.RemoveAll(start => block.Seconds > start + 0.3);
            float size = (float)blinks.Where(start => block.Seconds >= start)
                .Sum(start => Math.Sin(Math.PI * (block.Seconds - start) / 0.3));
            for (int channel = 0; channel < block.Signal.Channels; channel++)
            {
                foreach (ref float value in block.Signal[channel])
                {
                    value += 120 * size / (1 + channel);
                }
            }
        }
    }

    [Test]
    public void ACalibrationThatNobodyAttendsRestsAndGoesOnWhenTheyCountWake()
    {
        using var lab = new SpellerLab(new SimulatedPerson(), new NoDevices());
        var usual = lab.Ring.Gaze;
        (double Cued, double Resting) away = default;
        lab.Copy("HI");
        lab.Ring.Gaze = block => block.Seconds < 420 ? null : usual(block);
        lab.Ring.SetConfig();
        lab.Ring.Run(new() { StopAfter = TimeSpan.FromSeconds(420 + 180), Answered = See });
        Assert.That(away.Resting, Is.GreaterThan(0.6 * away.Cued));
        Assert.That(lab.Speller.Text, Is.EqualTo("Hi"));

        void See(SimulatedBlock block) => away = block.Seconds >= 420 ? away
            : (away.Cued + Math.Sign(block["CueTarget"]), away.Resting + block["Standby"]);
    }
}
