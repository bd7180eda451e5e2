"""Costs, emissions, cash flow, sensitivity and risk."""
