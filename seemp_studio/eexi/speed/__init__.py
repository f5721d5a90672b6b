"""The ways of finding Vref (MEPC.350(78) 2.2.3; IACS Rec. 172 4; MEPC.1/Circ.901)."""
