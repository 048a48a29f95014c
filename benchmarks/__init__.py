"""Speed, memory and quality beside other packages. `make bench` runs them all."""
