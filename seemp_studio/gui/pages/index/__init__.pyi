from ._figures import Figures as Figures
from ._limit_panels import LIMIT_FIELDS as LIMIT_FIELDS
from ._verdict import filling as filling
