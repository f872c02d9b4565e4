"""`make bench`: the product at a carrier's size, each case beside its baseline."""
