function values = int32(x)
    values = int32(double(x));
end
