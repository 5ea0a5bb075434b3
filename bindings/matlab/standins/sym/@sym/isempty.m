function yes = isempty(x)
    yes = isempty(codes(x));
end
