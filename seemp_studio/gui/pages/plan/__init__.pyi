from ._measure_details import Details as Details, add_from_library as add_from_library, add_measures as add_measures
from ._measure_table import (
    ActionsCell as ActionsCell,
    Column as Column,
    FieldCell as FieldCell,
    MeasureTable as MeasureTable,
    SizeCell as SizeCell,
)
