"""Writes regions.json: exact values by family and region, for the tests and for `npm run accuracy`.

Needs mpmath: `python3 regions.py`. A case is [family, region, function, arguments, value].
"""
import json
import random
from itertools import combinations
from pathlib import Path

import mpmath as mp

import oracle as o
from oracle import LIVES, M

rng = random.Random(7)
ORDINARY, TINY, STIFF, LARGE = "ordinary", "tiny probabilities", "stiff", "large"


def spread(low, high):
    return float(f"{10 ** rng.uniform(low, high):.3g}")


def cold_standby():
    """Guesmi's sum, with digits to spare for all its cancellation."""
    for region, count in [(ORDINARY, 12), (TINY, 12), (STIFF, 12), (LARGE, 8)]:
        for _ in range(count):
            rate, units = spread(-7, -1), rng.choice([60, 150, 2000]) if region == LARGE else rng.randint(2, 6)
            x = {TINY: spread(-9, -3), LARGE: units * rng.uniform(0.85, 1.15)}.get(region, spread(-1, 1))
            ratio = {ORDINARY: spread(-1, 1), STIFF: spread(*rng.choice([(-12, -5), (3, 8)]))}.get(region, rng.choice([0, spread(-6, -3)]))
            t, detector, switch = x / rate, rate * ratio, rng.choice([1, 0.99]) if region == ORDINARY else 1
            with mp.workdps(200):
                x, y = M(rate) * t, M(detector) * t
                lower = mp.gammainc(units, 0, y, regularized=True) if y < 3000 else M(1)
                total, slope = M(1), M(0)
                for j in range(units - 1, 0, -1):
                    lower += mp.exp(-y) * y ** j / mp.factorial(j)
                    total += switch * ((x / y) ** j * lower if y else x ** j / mp.factorial(j))
                    slope += switch * rate * x ** (j - 1) / mp.factorial(j - 1) * mp.exp(-y)
                r = mp.exp(-x) * total
                for name, value in [("REL", r), ("UNREL", 1 - r), ("HAZARD", rate - slope / total)]:
                    yield "cold standby", region, "STANDBY" + name, [t, rate, units, switch, detector], value


def warm_standby():
    """R' = -aR + a·p·P(a spare is left), integrated term by term."""
    for region in [ORDINARY, TINY, STIFF, LARGE] * 6:
        rate, units = spread(-7, -1), rng.choice([45, 60]) if region == LARGE else rng.randint(2, 6)
        x = {TINY: spread(-8, -3), STIFF: spread(1.5, 2.6)}.get(region, spread(-0.5, 1))
        t, detector = x / rate, rate * spread(*{STIFF: (-1, 5), TINY: (-12, -6)}.get(region, (-3, -1)))
        dormancy, switch = rng.choice([0.01, 0.3, 0.9, 1]), 1 if region == TINY else rng.choice([1, 0.9])
        with mp.workdps(600):
            a, mu, spares = M(rate), M(dormancy) * rate, units - 1
            left = [mp.exp(-(detector + s * mu) * t) for s in range(spares + 1)]
            lead, total, slope = a * switch, M(1), M(0)
            for j in range(spares):
                for i in range(j + 1):
                    s, weight = spares - j + i, lead * (-1) ** i * mp.binomial(j, i)
                    total, slope = total + weight * (1 - left[s]) / (detector + s * mu), slope + weight * left[s]
                lead *= (a * switch + (spares - j) * mu) / ((j + 1) * mu)
            r = mp.exp(-a * t) * total
            for name, value in [("REL", r), ("UNREL", 1 - r), ("HAZARD", a - slope / total)]:
                yield "warm standby", region, "STANDBY" + name, [t, rate, units, switch, detector, 0, dormancy, 1, True], value


def active():
    for region in [ORDINARY, TINY, LARGE] * 10:
        rate, units = spread(-7, -1), rng.choice([300, 5000]) if region == LARGE else rng.randint(2, 9)
        required = rng.randint(1, units - 1)
        x = {TINY: spread(-9, -3), LARGE: float(mp.log(units / required)) * rng.uniform(0.9, 1.1)}.get(region, spread(-1, 0.5))
        t = x / rate
        p, q = mp.exp(-M(rate) * t), -mp.expm1(-M(rate) * t)
        terms = [q ** units]
        for j in range(units):
            terms.append(terms[-1] * (units - j) / (j + 1) * p / q)
        r = sum(terms[required:])
        for name, value in [("REL", r), ("UNREL", sum(terms[:required])), ("HAZARD", rate * required * terms[required] / r)]:
            yield "active", region, "ACTIVE" + name, [t, rate, units, required], value


def lives():
    for name in [each for each in LIVES if each != "EXPONENTIAL"]:
        for region in [ORDINARY, TINY] * 3:
            scale = spread(-9, 12)
            args = {"NORMAL": (scale, scale / 12), "LOGNORMAL": (round(float(mp.log(scale)), 2), 0.9)}.get(name, (spread(-0.5, 0.7), scale))
            early = {"NORMAL": 0.1, "LOGNORMAL": 1e-4, "INVWEIBULL": 40 ** (-1 / args[0])}.get(name, 1e-12 ** (1 / args[0]))
            t = scale * rng.uniform(0.7, 0.99) * (early if region == TINY else 1)
            survival, text = LIVES[name](*map(M, args)), f"{name.lower()}({args[0]!r}, {args[1]!r})"
            r = survival(M(t))
            for function, value in [("RELIABILITY", r), ("UNRELIABILITY", 1 - r), ("HAZARD", o.density(survival, M(t)) / r)]:
                yield "lives", region, function, [t, text], value


def dissimilar_chain(rates, switch, detector, dormancy):
    """Exponential spares as a chain over the running unit and the set of spares still alive."""
    links = []
    for running in range(len(rates)):
        later = range(running + 1, len(rates))
        for alive in (c for size in range(len(later), -1, -1) for c in combinations(later, size)):
            state, rate = (running, alive), M(rates[running])
            if alive:
                links += [(state, (alive[0], alive[1:]), rate * switch), (state, (running, ()), M(detector))]
                links += [(state, (running, tuple(k for k in alive if k != j)), M(dormancy) * rates[j]) for j in alive]
            links.append((state, "down", rate * (1 - M(switch)) if alive else rate))
    return links, {link[0] for link in links}


def integrated_standby():
    def both(region, t, text, survival, hazard=True):
        with mp.workdps(180):
            r = survival(M(t))
            values = {"RELIABILITY": r, "UNRELIABILITY": 1 - r} | ({"HAZARD": o.density(survival, M(t)) / r} if hazard else {})
        for function, value in values.items():
            yield "integrated standby", region, function, [t, text], value

    def copies(life, count):
        return f"standby([copies({life}, {count})])"

    for shape, location, units, t, region in [(0.3, 0, 3, 700, ORDINARY), (0.5, 200, 3, 1500, ORDINARY), (0.4, 200, 2, 400.001, TINY),
                                              (2.5, 50, 4, 3000, ORDINARY), (3, 0, 5, 40, TINY)]:
        yield from both(region, t, copies(f"weibull({shape}, 1000, {location})", units),
                        lambda x: o.weibull_standby(shape, 1000, units, x - units * location), False)
    for shape, scale, units, x, region in [(0.25, 1e-9, 5, 1, ORDINARY), (4, 1e12, 4, 0.01, TINY), (0.7, 500, 20, 18, LARGE),
                                           (3, 10, 20, 0.5, LARGE), (1.5, 100, 3, 1000, STIFF), (2500, 1, 3, 7600, STIFF)]:
        yield from both(region, x * scale, copies(f"gamma({shape}, {scale})", units), LIVES["GAMMA"](units * M(shape), scale))
    for sd, t in [(10, 4000), (0.01, 3999.9), (10, 4200)]:
        yield from both(STIFF, t, copies(f"normal(1000, {sd})", 4), LIVES["NORMAL"](4000, 2 * M(sd)))
    for units, t in [(3, 14), (5, 49.9), (12, 55)]:
        irwin_hall = lambda x: 1 - sum((-1) ** k * mp.binomial(units, k) * (x / 10 - k) ** units for k in range(int(x / 10) + 1)) / mp.factorial(units)
        yield from both(ORDINARY, t, copies("power(1, 10)", units), irwin_hall)
    # A standby pair of exponential units is a gamma life of shape 2.
    yield from both(ORDINARY, 500, copies(copies("exponential(0.01)", 2), 3), LIVES["GAMMA"](6, 100))
    for region, rates, t in [(ORDINARY, [1e-3, 2e-3, 5e-4], 1500), (ORDINARY, [3e-4, 1e-3, 2e-3, 7e-4], 4000),
                             (TINY, [1e-3, 2e-3, 5e-4, 4e-3], 0.001), (STIFF, [1e-6, 1, 1e-3], 5e5)]:
        for dormancy in (0, 0.3, 1):
            switch, detector = (1, 0) if region == TINY else (0.95, rates[0] / 10)
            links, up = dissimilar_chain(rates, switch, detector, dormancy)
            text = f"standby([{', '.join(f'exponential({r})' for r in rates)}], {switch}, {detector}, 0, {dormancy}, 1, true)"
            yield from both(region, t, text, lambda x: o.available(links, up, x))
            yield "integrated standby", region, "MTTF", [text], o.first_passage(links, up)
    # One spare behind several running units, and a heavy tail.
    first, second, spare = LIVES["WEIBULL"](0.7, 900), LIVES["WEIBULL"](2, 1200), LIVES["INVWEIBULL"](1.2, 300)
    for t in (400, 2500):
        taken = lambda life, shape, scale: o.one_spare(o.weibull_density(shape, scale), life, spare, M(t), 0.9, 1e-4, 0.2) - life(t)
        r = first(t) ** 2 * second(t) + 2 * taken(first, 0.7, 900) * first(t) * second(t) + taken(second, 2, 1200) * first(t) ** 2
        yield from both(ORDINARY, t, "standby([copies(weibull(0.7, 900), 2), weibull(2, 1200), invweibull(1.2, 300)], 0.9, 0.0001, 0, 0.2, 3)", lambda _: r, False)


def bridges():
    ends = {"a": ("in", "x"), "b": ("in", "y"), "c": ("x", "y"), "d": ("x", "out"), "e": ("y", "out")}
    for region in [ORDINARY, TINY] * 5:
        rates, t = {name: spread(-5, -3) for name in ends}, spread(-5, -1) if region == TINY else spread(2.5, 3.5)
        r = o.by_paths(["ad", "be", "ace", "bcd"], {name: mp.exp(-M(rate) * t) for name, rate in rates.items()})
        links = ", ".join(f'["{a}", "{b}", exponential({rates[name]})]' for name, (a, b) in ends.items())
        for function, value in [("RELIABILITY", r), ("UNRELIABILITY", 1 - r)]:
            yield "bridge network", region, function, [t, f'network([{links}], "in", "out")'], value


def repairable():
    for region in [ORDINARY, TINY, STIFF] * 6 + [LARGE] * 2:
        units = 24 if region == LARGE else rng.randint(3, 5)
        rate = spread(*{ORDINARY: (-1.5, -1), TINY: (-5, -3), STIFF: (-12, -7), LARGE: (-2.3, -2)}[region])
        args, t = [rate, spread(-0.3, 0), units, 1], spread(6, 9) if region == STIFF else spread(1, 3)
        with mp.workdps(150):
            links, up = o.repair_chain(*args)
            for function, given, value in [("UNAVAIL", ["steady"], 1 - o.available(links, up, "steady")), ("UNAVAIL", [t], 1 - o.available(links, up, t)),
                                           ("UNREL", [t], 1 - o.reliable(links, up, t)), ("MTTF", [], o.first_passage(links, up))]:
                yield "repairable", region, "REPAIR." + function, given + args, value


if __name__ == "__main__":
    families = (cold_standby, warm_standby, active, lives, integrated_standby, bridges, repairable)
    cases = [json.dumps([*case[:4], float(case[4])]) for family in families for case in family()]
    Path(__file__).with_name("regions.json").write_text("[\n" + ",\n".join(cases) + "\n]\n")
    print(len(cases), "cases")
