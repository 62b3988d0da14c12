using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace BciModule.Reports;

/// <summary>Markup. It is made from interpolated strings whose holes are escaped, so that nobody's text can become part of it.</summary>
internal readonly record struct Html(string Markup)
{
    public static Html Empty => new("");

    public static Html Of(Template template) => new(template.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Join('\n', parts.Select(part => part.Markup)));

    /// <summary>A titled section; nothing if it has no content.</summary>
    public static Html Section(string title, params Html[] content) =>
        content.All(part => part == Empty) ? Empty : Of($"<section><h2>{title}</h2>\n{Join(content)}</section>");

    public static Html Paragraph(string text) => Of($"<p>{text}</p>");

    /// <summary>Figures side by side, as many as the window holds.</summary>
    public static Html Grid(IEnumerable<Html> figures, bool small = false) =>
        figures.Where(figure => figure != Empty).ToArray() is { Length: > 0 } present
            ? Of($"<div class=\"{(small ? "grid small" : "grid")}\">{Join(present)}</div>")
            : Empty;

    public static Html Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows) => Of(
        $"""
        <div class="scroll"><table><thead><tr>{Join(headings.Select(heading => Of($"<th scope=\"col\">{heading}</th>")))}</tr></thead>
        <tbody>{Join(rows.Select(row => Of($"<tr>{Join(row.Select(cell => Of($"<td>{cell}</td>")))}</tr>")))}</tbody></table></div>
        """);

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder markup = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => markup.Append(literal);

        public void AppendFormatted(Html part) => markup.Append(part.Markup);

        public void AppendFormatted(string text) => markup.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(double number, string? format = null) =>
            markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

        public override string ToString() => markup.ToString();
    }
}
