function index = subsindex(x)
    index = double(x) - 1;
end
