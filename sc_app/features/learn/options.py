"""The lessons' own controls. They leave the growth settings of the other pages alone."""

from dataclasses import dataclass

from sc_app.kit.query import Query, number, whole, written


@dataclass(frozen=True)
class Dial:
    """A number that is set by a slider through `stops`, or typed within their range."""

    key: str
    label: str
    symbol: str
    stops: tuple[float, ...]
    default: float

    def read(self, query: Query) -> float:
        text, low, high = query.get(self.key, written(self.default)), self.stops[0], self.stops[-1]
        if all(isinstance(stop, int) for stop in self.stops):
            return whole(self.key, text, self.label, int(low), int(high))
        return number(self.key, text, self.label, low, high)


SHARE = Dial("share", "Triangles", "p_{2}", tuple(i / 20 for i in range(21)), 0.5)
TOP = Dial("top", "Dimension", "D", (1, 2, 3, 4), 2)
SIZE = Dial("size", "Nodes", "N_{0}", (100, 300, 1000, 3000, 10**4, 3 * 10**4, 10**5), 10**4)
RARE = Dial(
    "rare", "Triangles", "p_{2}", (0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.3, 0.5, 0.7, 1), 0.1
)
OFFSET = Dial("offset", "Offset", "ε", (0, 0.03, 0.1, 0.3, 1, 3, 10), 0)
DRAWS = Dial("draws", "Draws per node", "m", tuple(i / 10 for i in range(10, 31)), 1.2)
CROWD = Dial("crowd", "Nodes", "N_{0}", (10, 30, 100, 300, 1000, 2000), 30)

COUPLING = 5
SIMPLICES = "012 123 14"
SHAPES = {"tree": "Tree", "triangles": "Triangles", "tetrahedra": "Tetrahedra"}
SHAPE_DIMENSIONS = {shape: dim for dim, shape in enumerate(SHAPES, 1)}
SPACES = {"ring": "Ring", "torus": "Torus"} | SHAPES
DIALS = (SHARE, TOP, SIZE, RARE, OFFSET, DRAWS, CROWD)
KEYS = ("lesson", "simplices", "space", "shape", *(dial.key for dial in DIALS))
