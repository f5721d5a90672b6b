from ._auxiliary import (
    Auxiliary as Auxiliary,
    AuxiliaryMethod as AuxiliaryMethod,
    Load as Load,
    LoadGroup as LoadGroup,
    Stage as Stage,
)
from ._factors import (
    Conversion as Conversion,
    Eedi as Eedi,
    Factor as Factor,
    Factors as Factors,
    of_type as of_type,
    rated_type as rated_type,
)
from ._in_service import Enclosure as Enclosure, InService as InService, Run as Run, Sensor as Sensor
from ._limitation import (
    Control as Control,
    Limitation as Limitation,
    LimitKind as LimitKind,
    Manual as Manual,
    ReserveUse as ReserveUse,
    is_sealed as is_sealed,
)
from ._machinery import (
    Compressors as Compressors,
    Engine as Engine,
    Equipment as Equipment,
    FuelTank as FuelTank,
    Generator as Generator,
    IsoCorrection as IsoCorrection,
    LngPlant as LngPlant,
    MainEngine as MainEngine,
    Propeller as Propeller,
    PropellerType as PropellerType,
    PropulsionMotor as PropulsionMotor,
    SfcSource as SfcSource,
    ShaftGenerator as ShaftGenerator,
    ShaftMotor as ShaftMotor,
    TechnologyKind as TechnologyKind,
    Tested as Tested,
)
from ._speed import (
    Comparison as Comparison,
    Curve as Curve,
    CurvePoint as CurvePoint,
    CurveSource as CurveSource,
    Device as Device,
    Retrofit as Retrofit,
    Route as Route,
    Speed as Speed,
)
from ._trial import (
    Corrections as Corrections,
    CurrentMethod as CurrentMethod,
    DesignTrial as DesignTrial,
    Draught as Draught,
    Edition as Edition,
    PowerKind as PowerKind,
    ReferenceTrial as ReferenceTrial,
    Runs as Runs,
    Standard as Standard,
    Trial as Trial,
    TrialData as TrialData,
    TrialPoint as TrialPoint,
    TrialRun as TrialRun,
    WaveMethod as WaveMethod,
    WindMethod as WindMethod,
)
