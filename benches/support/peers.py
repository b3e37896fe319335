"""Times a peer on one file and prints JSON. Starting Python and reading the file are not counted."""

import csv
import json
import sys
import time
from pathlib import Path


def solve(path: Path) -> dict[str, object]:
    """All answer sets, or the optimum, by clingo in its default configuration."""
    import clingo

    text, start = path.read_text(), time.perf_counter()
    control = clingo.Control(["--models=0", "--warn=none"])
    control.add(text)
    control.ground()
    control.solve()
    seconds, summary = time.perf_counter() - start, control.statistics["summary"]
    costs = [int(cost) for cost in summary["costs"]] if ":~" in text else []
    return {"seconds": seconds, "count": int(summary["models"]["enumerated"]), "cost": costs}


def fit(path: Path) -> dict[str, object]:
    """One decision tree for the last column, with each category spread over columns beforehand."""
    from sklearn.feature_extraction import DictVectorizer
    from sklearn.tree import DecisionTreeClassifier

    def value(cell: str) -> float | str:
        try:
            return float(cell)
        except ValueError:
            return cell

    with path.open(newline="") as file:
        names, *rows = csv.reader(file)
    cells = DictVectorizer(sparse=False).fit_transform(dict(zip(names, map(value, row[:-1]))) for row in rows)
    classes, start = [row[-1] for row in rows], time.perf_counter()
    DecisionTreeClassifier(random_state=0).fit(cells, classes)
    return {"seconds": time.perf_counter() - start, "target": names[-1]}


print(json.dumps({"solve": solve, "fit": fit}[sys.argv[1]](Path(sys.argv[2]))))
