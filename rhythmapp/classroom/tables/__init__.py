"""Tables as people save them, and tables that spreadsheets open safely."""
