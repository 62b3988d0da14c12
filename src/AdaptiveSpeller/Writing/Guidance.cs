using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>
/// The line under the text while the person chooses: what is asked of them, or what their last key has done out of sight.
/// </summary>
internal static class Guidance
{
    public static string After(KeyCap? selected, Composer composer, ApplicationSettings settings)
    {
        var (prompts, draft) = (settings.Prompts, composer.Text.Draft);
        if (settings.Keyboard.ListOf(composer.Menu) is { } list)
        {
            return prompts[list switch
            {
                ListKind.Phrases => "Choose",
                _ when !composer.Keys.Any(key => key.Face.Kind == KeyKind.Phrase) => "EmptyList",
                ListKind.Change => "WhichWord",
                ListKind.Again => "WhichToRepeat",
                ListKind.Keep => "WhichToKeep",
                _ => "WhichToForget",
            }];
        }

        // A point that may yet be part of a number, an abbreviation or an address has not been spoken.
        bool isWaiting = settings.SpeaksSentences && settings.Goal is null && draft.Typed is [.., '.']
            && Prose.HasWords(draft.Head.AsSpan(draft.Said));
        return draft.Gap is { } gap ? prompts.With("Replacing", gap.Word)
            : Did(KeyAction.Forget) ? prompts.With("Forgotten", selected!.Face.Label)
            : Did(KeyAction.Keep) ? prompts["Kept"]
            : Did(KeyAction.Copy) ? prompts["Copied"]
            : Did(KeyAction.Clear) ? prompts["Cleared"]
            : prompts[isWaiting ? "Unsaid" : "Choose"];

        bool Did(KeyAction action) => selected?.Does(action) == true;
    }
}
