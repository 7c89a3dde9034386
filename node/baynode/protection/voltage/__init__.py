"""Over- and undervoltage, and overexcitation."""
