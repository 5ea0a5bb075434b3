function row = horzcat(varargin)
    % HORZCAT  Octave builds [x y; 0 1] by calling the method horzcat of each row's class, and
    %   fails where a row of doubles has none.
    row = builtin('horzcat', varargin{:});
end
