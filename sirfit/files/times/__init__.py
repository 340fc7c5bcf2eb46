"""The time of each row: its columns, its calendar, its unit, and what a date stands for."""
