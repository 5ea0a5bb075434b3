function f = vpa(f, varargin)
    % VPA  Leaves f as it is: its form makes no difference to the library.
end
