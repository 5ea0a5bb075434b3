module rootsmith/kernels/gen

go 1.26.0
