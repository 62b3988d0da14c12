namespace BciModule.Decoding.Language;

/// <summary>
/// English slurs, insults and profanity, which a slip of the decoder must not put in someone's mouth. Words that a patient may need for
/// their body, their care or a complaint are not among them. The list is model-labelled.
/// </summary>
internal static class OffensiveWords
{
    // Offensive wherever they occur in a word.
    private static readonly string[] Stems =
        ["FUCK", "BITCH", "NIGGER", "FAGGOT", "ASSHOLE", "ARSEHOLE", "COCKSUCK", "BULLSHIT", "DICKHEAD", "GODDAM", "WHORE", "BLOWJOB"];

    // Offensive alone, and with a plural or possessive S.
    private const string Whole = """
        APESHIT ARSE ARSES ASS ASSES ASSHAT ASSWIPE BADASS BASTARD BATSHIT BEANER BIMBO BOLLOCK BONER BOOB BOOBIES BUGGER BUGGERED
        BUTTHOLE CHICKENSHIT CHINAMAN CHINAMEN CHINK COCK COMMIE COOLIE COON CRAP CRAPPED CRAPPER CRAPPING CRAPPY CRIPPLE CUM CUNT
        CYBERPORN DAGO DAMMIT DAMN DAMNED DAMNIT DARKIE DARKY DICK DILDO DIPSHIT DOUCHE DOUCHEBAG DUMBASS DYKE FAG FAGGY FATASS FRIGGIN
        FRIGGING GANGBANG GOOK GRINGO GYP HANDJOB HELL HOE HOMO HONKY HOOKER HORNY HORSESHIT HYMIE IDIOT IMBECILE INJUN JACKASS JACKASSES
        JAP JERKOFF JIZZ KAFFIR KICKASS KIKE KRAUT LESBO MASTURBATE MASTURBATING MASTURBATION MIDGET MILF MONGOLOID MORON MULATTO NEGRESS
        NEGRO NEGROES NEGROID NIGGA NIGGAH NIGGARD NIGGARDLY NIGGAZ PAKI PIMP PISS PISSED PISSER PISSES PISSING PISSY POOF POOFTER PORN
        PORNO PRICK PUSSIES PUSSY QUEER RAGHEAD REDNECK REDSKIN RETARD RETARDED SAMBO SCHMUCK SCUMBAG SHAG SHAGGED SHAGGING SHAT SHIT
        SHITE SHITFACE SHITFACED SHITHEAD SHITHOLE SHITLESS SHITLOAD SHITSTORM SHITTED SHITTER SHITTIEST SHITTING SHITTY SISSIES SISSY
        SKANK SLUT SLUTTY SMARTASS SODOMIZE SODOMY SPAZ SPIC SPICK SQUAW TIT TITTIES TITTY TOSSER TOWELHEAD TRANNIES TRANNY TURD TWAT WANK
        WANKER WANKING WETBACK WHITEY WHORING WOG WOP YID
        """;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words =
        Whole.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).SelectMany(word => new[] { word, $"{word}S", $"{word}'S" })
            .Except(["ASSESS"]).ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether a word in capitals is one of them.</summary>
    public static bool Has(ReadOnlySpan<char> word)
    {
        foreach (string stem in Stems)
        {
            if (word.Contains(stem, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return Words.Contains(word);
    }
}
