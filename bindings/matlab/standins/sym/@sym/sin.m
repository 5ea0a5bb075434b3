function y = sin(x)
    y = wrap(call('sin', codes(x)));
end
