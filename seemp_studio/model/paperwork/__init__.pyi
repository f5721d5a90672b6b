from ._economics import Economics as Economics, FuelPrice as FuelPrice
from ._job import Answer as Answer, ApprovedEexi as ApprovedEexi, Job as Job, MetDeadline as MetDeadline, Work as Work
from ._papers import Extent as Extent, Paper as Paper, PaperKind as PaperKind, new_key as new_key
from ._profile import ProfileLink as ProfileLink
from ._seemp import (
    ConsumerKind as ConsumerKind,
    ConsumerMethod as ConsumerMethod,
    Corrective as Corrective,
    EarlierTarget as EarlierTarget,
    Effect as Effect,
    Measure as Measure,
    MeterKind as MeterKind,
    Method as Method,
    OtherConsumer as OtherConsumer,
    PartOne as PartOne,
    PartThree as PartThree,
    PartTwo as PartTwo,
    Passage as Passage,
    Provision as Provision,
    Review as Review,
)
from ._writing import (
    USUAL_TITLES as USUAL_TITLES,
    Arrangement as Arrangement,
    OwnSection as OwnSection,
    Roles as Roles,
    Writing as Writing,
)
