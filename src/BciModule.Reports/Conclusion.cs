namespace BciModule.Reports;

/// <summary>What a report opens with.</summary>
/// <param name="Headline">The answer in a few words.</param>
/// <param name="Detail">What it rests on.</param>
/// <param name="Figures">The few numbers that matter most.</param>
/// <param name="Advice">What should be changed.</param>
internal sealed record Conclusion(
    string Headline, string Detail, IReadOnlyList<(string Value, string Name)> Figures, IReadOnlyList<string> Advice)
{
    public Html ToHtml() => Html.Of(
        $"""
        <section class="answer"><h2>{Headline}</h2><p>{Detail}</p>
        <dl>{Html.Join(Figures.Select(figure => Html.Of($"<div><dt>{figure.Name}</dt><dd>{figure.Value}</dd></div>")))}</dl>
        {(Advice.Count == 0 ? Html.Empty : Html.Of($"<h3>What to change</h3><ul>{Html.Join(Advice.Select(Item))}</ul>"))}
        </section>
        """);

    private static Html Item(string line) => Html.Of($"<li>{line}</li>");
}
