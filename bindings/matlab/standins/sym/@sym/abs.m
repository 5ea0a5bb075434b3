function y = abs(x)
    y = wrap(call('abs', codes(x)));
end
