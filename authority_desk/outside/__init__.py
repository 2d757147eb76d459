"""Looking names up in Web NDL Authorities. No other code uses the network."""
