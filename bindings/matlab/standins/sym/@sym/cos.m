function y = cos(x)
    y = wrap(call('cos', codes(x)));
end
