function f = horner(f, varargin)
    % HORNER  Leaves f as it is: its form makes no difference to the library.
end
