"""New items: the first shipment, and criteria weights learned from first-month sales."""

from shikomi.launch.attributes import FACTS
from shikomi.launch.shipments import SHIPMENTS, fit_shipments, forecast_shipments

__all__ = ["FACTS", "SHIPMENTS", "fit_shipments", "forecast_shipments"]
