"""Laying out the user view: a box for each entity, to the left of those that it refers to."""

from collections import defaultdict
from dataclasses import dataclass

from nlicore.facade.domains import Domain, Relationship

BOXES = 24
LINES = 8
WIDTH, LINE, ACROSS, DOWN, MARGIN = 170, 17, 70, 22, 36


@dataclass
class Box:
    name: str
    kind: str
    attributes: list[str]
    x: int = 0
    y: int = 0

    @property
    def lines(self) -> list[tuple[str, int]]:
        shown = self.attributes
        if len(shown) > LINES:
            shown = [*shown[: LINES - 1], f"and {len(shown) - LINES + 1} more"]
        return [(text, LINE * number + 8) for number, text in enumerate(shown, 2)]

    @property
    def height(self) -> int:
        return LINE * (len(self.lines) + 2)


@dataclass
class Diagram:
    boxes: list[Box]
    # Each relationship, with its curve as an SVG path.
    arrows: list[tuple[Relationship, str]]
    width: int
    height: int
    box_width: int = WIDTH


def draw(domain: Domain, focus: str = "") -> Diagram:
    """A large view is drawn in part: the entities nearest to `focus`."""
    boxes = {each.name: Box(each.name, each.kind, []) for each in domain.entities}
    for attribute in domain.attributes:
        boxes[attribute.entity].attributes.append(attribute.name)
    boxes = {name: boxes[name] for name in _nearest(domain, focus)}
    links = [r for r in domain.relationships if r.source in boxes and r.target in boxes]
    for number, column in enumerate(_columns(list(boxes), links)):
        y = DOWN
        for name in sorted(column, key=lambda name: _pull(name, links, boxes)):
            boxes[name].x, boxes[name].y = MARGIN // 4 + number * (WIDTH + ACROSS), y
            y += boxes[name].height + DOWN
    return Diagram(
        list(boxes.values()),
        [(link, _curve(link, boxes, links)) for link in links],
        max((box.x + WIDTH + MARGIN for box in boxes.values()), default=0),
        max((box.y + box.height + DOWN for box in boxes.values()), default=0),
    )


def _nearest(domain: Domain, focus: str) -> list[str]:
    names = [each.name for each in domain.entities]
    if len(names) <= BOXES:
        return names
    neighbours = defaultdict(list)
    for link in domain.relationships:
        neighbours[link.source].append(link.target)
        neighbours[link.target].append(link.source)
    found = [focus if focus in names else max(names, key=lambda name: len(neighbours[name]))]
    for name in found:
        found += [each for each in dict.fromkeys(neighbours[name]) if each not in found]
        if len(found) >= BOXES:
            break
    return found[:BOXES]


def _columns(names: list[str], links: list[Relationship]) -> list[list[str]]:
    columns = []
    while names:
        referred = {r.target for r in links if r.source in names and r.source != r.target}
        # In a cycle everything is referred to, and one entity has to go first.
        columns.append([name for name in names if name not in referred] or names[:1])
        names = [name for name in names if name not in columns[-1]]
    return columns


def _pull(name: str, links: list[Relationship], boxes: dict[str, Box]) -> float:
    """The mean y of the boxes that point here. Sorting a column by it reduces arrow crossings."""
    heights = [boxes[link.source].y for link in links if link.target == name != link.source]
    return sum(heights) / len(heights) if heights else 0


def _curve(link: Relationship, boxes: dict[str, Box], links: list[Relationship]) -> str:
    source, target = boxes[link.source], boxes[link.target]
    leaving = sorted((r for r in links if r.source == link.source), key=lambda r: boxes[r.target].y)
    x = source.x + WIDTH
    y = source.y + source.height * (leaving.index(link) + 1) // (len(leaving) + 1)
    if source is target:
        return f"M{x},{y} C{x + MARGIN},{y} {x + MARGIN},{source.y + 8} {x},{source.y + 8}"
    end = target.y + 12
    return f"M{x},{y} C{x + ACROSS // 2},{y} {target.x - ACROSS // 2},{end} {target.x},{end}"
