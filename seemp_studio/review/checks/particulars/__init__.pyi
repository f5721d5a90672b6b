from ._hull import check_hull as check_hull
from ._proportions import misfits as misfits
