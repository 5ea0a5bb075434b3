function f = collect(f, varargin)
    % COLLECT  Leaves f as it is: its form makes no difference to the library.
end
