"""What tests/run_cases.py and tests/differential share: reading programs, and running them."""
