function y = sqrt(x)
    y = wrap(call('sqrt', codes(x)));
end
