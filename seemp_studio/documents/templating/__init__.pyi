from ._arranging import Arranger as Arranger, Unit as Unit
from ._context import build_context as build_context
from ._outline import outline as outline
