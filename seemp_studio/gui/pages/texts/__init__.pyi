from ._topics import GROUPS as GROUPS, SEEMP as SEEMP, Topic as Topic
