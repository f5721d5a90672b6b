"""Released names of checks that live in `checks`."""

from seemp_studio.review.checks.in_operation._operation import fuel_data
from seemp_studio.review.checks.particulars._hull import particulars
from seemp_studio.review.checks.plant._indices import index
from seemp_studio.review.checks.plant._machinery import engines

__all__ = ["engines", "fuel_data", "index", "particulars"]
