"""Reading what people type: spelling, parameters and designations."""
