from ._annual_text import AnnualText as AnnualText
from ._carbon_plan import CarbonPlan as CarbonPlan
from ._client_data import ClientReport as ClientReport
from ._fleet_report import FleetReport as FleetReport, actions as actions, fleet_summary as fleet_summary
from ._grid import Figure as Figure
from ._manual_data import manual_data as manual_data
from ._numbering import document_number as document_number
from ._rules_cited import RulesCited as RulesCited
from ._seemp_data import seemp_data as seemp_data
from ._technical_data import TechnicalData as TechnicalData
from ._trial_data import SpeedPapers as SpeedPapers
