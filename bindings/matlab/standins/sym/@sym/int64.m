function values = int64(x)
    values = int64(double(x));
end
