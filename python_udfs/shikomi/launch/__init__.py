"""New items: the first shipment, and criteria weights learned from first-month sales."""

from shikomi.launch.attributes import FACTS
from shikomi.launch.criteria import CRITERIA, learn_criteria
from shikomi.launch.shipments import SHIPMENTS, fit_shipments, forecast_shipments

__all__ = [
    "CRITERIA",
    "FACTS",
    "SHIPMENTS",
    "fit_shipments",
    "forecast_shipments",
    "learn_criteria",
]
