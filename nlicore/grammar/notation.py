"""Reading the text of a grammar file into statements, which are plain JSON data."""

from functools import cache
from typing import Any

import pyparsing as pp

from nlicore import limits
from nlicore.errors import NotationError

Statement = dict[str, Any]


@cache
def _statement() -> pp.ParserElement:
    def tagged(tag: str, element: pp.ParserElement) -> pp.ParserElement:
        return pp.Group(element).set_parse_action(lambda found: {tag: found[0].as_list()})

    name = pp.Regex(r"[A-Za-z_]\w*").set_name("a name")
    phrase = pp.QuotedString('"').set_name("a quoted phrase")
    number = pp.Regex(r"-?[0-9]{1,9}(\.[0-9]{1,9})?").set_name("a number")
    names = pp.Group(pp.DelimitedList(name))
    features = pp.Group(pp.Opt(pp.Suppress("[") - pp.DelimitedList(name) - pp.Suppress("]")))
    symbol = pp.Group(pp.Regex(r"\+?[A-Za-z_]\w*").set_name("a symbol") + features)
    plain = ~pp.Keyword("if") + symbol | pp.Group(pp.QuotedString('"', unquote_results=False))
    extra = pp.Suppress("(") - plain - pp.Literal(")").set_parse_action(pp.replace_with("()"))
    element = pp.Group(plain + pp.Regex("[?!]?").leave_whitespace() | extra)
    element.set_name("a symbol or phrase")

    term = pp.Forward()
    term.set_name("a meaning")
    arguments = pp.Suppress("(") - pp.Group(pp.Opt(pp.DelimitedList(term))) - pp.Suppress(")")
    term <<= (
        tagged("child", pp.Suppress("$") - pp.Word(pp.nums, max=2).set_name("a position"))
        | tagged("text", phrase)
        | tagged("number", number)
        | tagged("call", name + arguments)
        | tagged("name", name)
    )
    guard = pp.Group(name - pp.Suppress("(") - names - pp.Suppress(")"))
    rule = tagged(
        "rule",
        pp.one_of("-> ~>")
        - pp.Group(pp.OneOrMore(element))
        - pp.Group(pp.Opt(pp.Keyword("if").suppress() - pp.DelimitedList(guard)))
        - pp.Opt(pp.Suppress("=>") - term, None)
        - pp.Opt(pp.Suppress("@") - number, "0"),
    )

    def declaration(
        keyword: str, left: pp.ParserElement, right: pp.ParserElement
    ) -> pp.ParserElement:
        sides = left + pp.Suppress("=") - pp.Group(pp.OneOrMore(right))
        return tagged(keyword, pp.Keyword(keyword).suppress() - sides)

    statement = (
        rule
        | declaration("feature", names, name)
        | declaration("variable", names, name)
        | declaration("words", symbol, phrase)
        | declaration("pane", name, phrase)
        | tagged("head", symbol)
    )
    return statement.set_name("a rule, a head or a declaration")


def read_statements(text: str, file: str) -> list[Statement]:
    """Parse one statement a line. A line indented by four spaces continues the one before."""
    lines: list[tuple[int, str]] = []
    for number, line in enumerate(text.splitlines(), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            if line.startswith("    ") and lines:
                lines[-1] = (lines[-1][0], f"{lines[-1][1]} {line.strip()}")
            else:
                lines.append((number, line.strip()))
    statements = []
    for number, line in lines:
        where = f"{file}, line {number}"
        if line.count("(") > limits.NOTATION_NESTING:
            raise NotationError(f"{where}: too many brackets")
        try:
            statement = _statement().parse_string(line, parse_all=True)[0]
        except pp.ParseBaseException as error:
            raise NotationError(f"{where}: {error.msg}, found “{line[error.loc :][:30]}”") from None
        statements.append({**statement, "where": where})
    return statements
