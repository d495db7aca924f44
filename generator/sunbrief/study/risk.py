"""How sure the result is: each input's effect, two-way tables, the break-even price and a Monte Carlo run."""

from dataclasses import dataclass

import numpy as np

from sunbrief.engine import finance
from sunbrief.engine.year import Array, ratio
from sunbrief.study.money import Headline, figure, headline, one
from sunbrief.study.uncertainty import Uncertainty

RANGE_IN_DEVIATIONS = 3
HISTOGRAM_BARS = 30


@dataclass(frozen=True)
class Impact:
    """The NPV with one input at each end of its range."""

    input: str
    range_pct: float
    npv_low: float
    npv_high: float


@dataclass(frozen=True)
class TwoWay:
    rows: str
    columns: str
    changes_pct: Array
    irr_equity_pct: Array
    npv: Array
    acceptable: Array


@dataclass(frozen=True)
class Sensitivity:
    impacts: list[Impact]
    """Largest first."""
    tables: list[TwoWay]
    threshold_irr_pct: float
    break_even_fuel_price: float | None
    """Of today's fuel, in its own unit."""
    pessimistic: Headline | None
    """With every input half its range the wrong way at once."""


@dataclass(frozen=True)
class Spread:
    p5: float | None
    median: float | None
    p95: float | None


@dataclass(frozen=True)
class Risk:
    draws: int
    npv: Spread
    irr_equity_pct: Spread
    simple_payback_years: Spread
    equity_payback_years: Spread
    chance_of_loss: float
    coefficients: dict[str, float]
    """Standardised regression coefficients of the NPV."""
    histogram_edges: Array
    histogram_shares: Array


def sensitivity(model: Uncertainty) -> Sensitivity:
    keys, terms = model.study.reading.table("risk"), model.economy.terms
    impacts = [
        Impact(name, 100 * share, *model.npv(**{name: np.array([1 - share, 1 + share])}).tolist())
        for name, share in model.ranges.items()
    ]
    impacts.sort(key=lambda impact: -abs(impact.npv_high - impact.npv_low))
    worse = {i.input: 1 + np.sign(i.npv_low - i.npv_high) * i.range_pct / 200 for i in impacts}
    pessimistic = headline(*model.vary(**worse), model.study.case.inputs.project.currency) if worse else None

    apart = "base_fuel_cost" in model.ranges or "proposed_fuel_cost" in model.ranges
    pairs = [("fuel_price", "initial_cost"), ("solar_yield", "fuel_price")]
    if apart:
        pairs = [("base_fuel_cost", "initial_cost"), ("proposed_fuel_cost", "initial_cost")]
    pairs += [("debt_interest", "debt")] * model.applies("debt")
    threshold = keys("threshold_irr_pct", 100 * terms.discount_rate)
    changes = keys("sensitivity_pct") * np.linspace(-1, 1, 5)
    tables = [_two_way(model, *pair, changes, threshold) for pair in pairs]
    return Sensitivity(impacts, tables, threshold, _break_even(model), pessimistic)


def _two_way(model: Uncertainty, rows: str, columns: str, changes_pct: Array, threshold_pct: float) -> TwoWay:
    across, down = (axis.ravel() for axis in np.meshgrid(1 + changes_pct / 100, 1 + changes_pct / 100))
    flow = model.flow(**{rows: down, columns: across}).reshape(changes_pct.size, changes_pct.size, -1)
    npv, irr = finance.npv(flow, model.economy.terms.discount_rate), 100 * finance.irr(flow)
    acceptable = np.where(np.isnan(irr), finance.npv(flow, threshold_pct / 100) >= 0, irr >= threshold_pct)
    return TwoWay(rows, columns, changes_pct, irr, npv, acceptable)


def _break_even(model: Uncertainty) -> float | None:
    """The price above which the project pays; None if it pays at any price or at none."""
    factors = np.append(0, np.geomspace(1e-3, 1e3, 40))
    npv = model.npv(fuel_price=factors)
    if npv[0] >= 0 or npv[-1] <= 0:
        return None
    first = int(np.argmax(npv > 0))
    factors = np.linspace(factors[first - 1], factors[first], 50)
    return float(np.interp(0, model.npv(fuel_price=factors), factors)) * (model.economy.supply.base.price_per_unit or 0)


def risk(model: Uncertainty) -> Risk:
    keys = model.study.reading.table("risk")
    draws, generator = keys("draws"), np.random.default_rng(keys("seed"))
    factors = {
        name: np.maximum(1 + share / RANGE_IN_DEVIATIONS * generator.standard_normal(draws), 0)
        for name, share in sorted(model.ranges.items())
    }
    amounts, terms = model.vary(**{"initial_cost": np.ones(draws)} | factors)
    flow = finance.cash_flow(amounts, terms).after_tax
    npv, irr = finance.npv(flow, terms.discount_rate), 100 * finance.irr(flow)
    counts, edges = np.histogram(npv, HISTOGRAM_BARS, _reach(npv))
    return Risk(
        draws=draws,
        npv=_spread(npv),
        irr_equity_pct=_spread(np.where(np.isnan(irr), np.where(npv > 0, np.inf, -np.inf), irr)),
        simple_payback_years=_spread(np.nan_to_num(finance.simple_payback_years(amounts), nan=np.inf)),
        equity_payback_years=_spread(np.nan_to_num(finance.payback_years(flow), nan=np.inf)),
        chance_of_loss=float(np.mean(npv < 0)),
        coefficients=_coefficients(factors, npv),
        histogram_edges=edges,
        histogram_shares=counts / draws,
    )


def _reach(values: Array) -> tuple[float, float]:
    """Never so narrow that its bars could not be told apart."""
    margin = 1e-6 * max(float(np.abs(values).max()), 1.0)
    return float(values.min()) - margin, float(values.max()) + margin


def _spread(values: Array) -> Spread:
    """A draw in which the indicator does not exist ranks beyond all others, so that it is counted and not dropped."""
    return Spread(*map(figure, np.quantile(values, [0.05, 0.5, 0.95], method="inverted_cdf")))


def _coefficients(factors: dict[str, Array], npv: Array) -> dict[str, float]:
    if not factors:
        return {}
    inputs = np.array([ratio(values - values.mean(), values.std()) for values in factors.values()])
    result = ratio(npv - npv.mean(), npv.std())
    fitted = np.linalg.lstsq(np.einsum("in,jn", inputs, inputs), (inputs * result).sum(axis=1))[0]
    return {name: one(value) for name, value in zip(factors, fitted, strict=True)}
