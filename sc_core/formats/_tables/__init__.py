"""Rows of cells, from text, a workbook or JSON, and what their columns mean."""
