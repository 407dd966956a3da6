"""The parts that plots and labs are drawn from. Lengths are in CSS pixels."""
